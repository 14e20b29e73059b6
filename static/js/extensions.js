/**
 * Where features join the app. A feature's `index.js` exports `install()`, which `main.js` calls
 * once the language is loaded, and which calls the `add…` functions of `shell/registry.js`.
 */

export { attempt, confirm, dialog, inform } from "./shell/dialog.js";
export { pickFiles, saveFile } from "./shell/files.js";
export { icon } from "./shell/icon.js";
export { openNewJob, showCalculation, showTab } from "./shell/navigation.js";
export {
  addLinkHandler,
  addMenuItem,
  addSheetButton,
  addStartAction,
  addStartSection,
  addTab,
  extensions,
  setImporter,
} from "./shell/registry.js";
export { shareDialog } from "./shell/share.js";
export { toast } from "./shell/toast.js";
export { checkJob, tidy } from "./storage/document.js";
export { makeLink } from "./storage/link.js";
