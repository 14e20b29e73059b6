/** Importing and exporting files. */

export function install() {}
