/** Measures what Sluice costs, as ratios within one run. */
@NullMarked
package dev.sluice.bench;

import org.jspecify.annotations.NullMarked;
