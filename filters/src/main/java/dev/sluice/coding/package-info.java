/** Undoes HTTP content codings as the bytes arrive, without blocking. */
@NullMarked
package dev.sluice.coding;

import org.jspecify.annotations.NullMarked;
