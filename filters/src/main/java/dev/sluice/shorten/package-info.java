/** Cuts the text of oversized MCP results down to a size. */
@NullMarked
package dev.sluice.shorten;

import org.jspecify.annotations.NullMarked;
