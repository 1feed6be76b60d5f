/** Takes an HTTP exchange from bytes to verdicts and back, for any gateway. */
@NullMarked
package dev.sluice.engine;

import org.jspecify.annotations.NullMarked;
