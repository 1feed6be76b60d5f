/** The frame of a SARIF file, for the commands that write one. */
@NullMarked
package dev.sluice.sarif;

import org.jspecify.annotations.NullMarked;
