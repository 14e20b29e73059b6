/** Exercises for a class. */

export function install() {}
