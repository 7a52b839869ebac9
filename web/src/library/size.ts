import { t } from "../i18n";

/** In MB: the core's limit for a job or any other file. */
const LARGEST_FILE = 128;

/** To be asked before a file is read into memory. */
export const isTooLarge = ({ size }: Blob, limit = LARGEST_FILE): boolean => size > limit * 2 ** 20;

export const tooLarge = (name: string, limit = LARGEST_FILE): string =>
  t("“{name}” is larger than {limit} MB. Split it into smaller files.", { name, limit });
