/** The last day's traffic in figures, kept in a bounded part of this replica's memory. */
@NullMarked
package dev.sluice.stats;

import org.jspecify.annotations.NullMarked;
