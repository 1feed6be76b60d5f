/** Wires the parts into one running processor. */
@NullMarked
package dev.sluice.server;

import org.jspecify.annotations.NullMarked;
