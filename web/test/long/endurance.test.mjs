import { test } from "node:test";
import { editFromTwoTabs, killWhileTyping } from "../endurance.mjs";

test("100 kills while typing lose no acknowledged edit", (t) => killWhileTyping(t, 100));
test("1,000 interleaved edits from two tabs are all kept", (t) => editFromTwoTabs(t, 1000));
