/** Reports and drawings on paper. */

export function install() {}
