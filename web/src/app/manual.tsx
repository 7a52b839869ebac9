import { assets } from "backsight:build";
import { MenuItem } from "../styles";

/** Opens a page of the manual beside the job. The single file has no manual, and so no such item. */
export function ManualItem({ page = "", children }: { page?: string; children: string }) {
  return assets.manual ? (
    <MenuItem icon="info" onSelect={() => open(assets.manual + page, "_blank", "noopener")}>
      {children}
    </MenuItem>
  ) : null;
}
