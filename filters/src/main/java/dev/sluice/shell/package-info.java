/** Reads disguised shell commands as a shell would. Nothing is ever run. */
@NullMarked
package dev.sluice.shell;

import org.jspecify.annotations.NullMarked;
