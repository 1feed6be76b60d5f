/** Rate limits, and the stores that count against them. */
@NullMarked
package dev.sluice.limit;

import org.jspecify.annotations.NullMarked;
