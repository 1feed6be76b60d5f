/** Puts one made-up request to the engine, and says what decided it. */
@NullMarked
package dev.sluice.explain;

import org.jspecify.annotations.NullMarked;
