// The page's own address, whose fragment may name a job or an exercise.

import { encodeFragment } from "./link";

export const addressWith = (fragment: string): string => location.href.replace(/[?#].*/, "") + fragment;

/** The address that opens a job's text in this page. */
export const shareLink = async (text: string): Promise<string> => addressWith(await encodeFragment(text));

/** For once the fragment's job is stored. Otherwise each reload would store it once more. */
export const dropFragment = (): void => history.replaceState(history.state, "", location.pathname + location.search);
