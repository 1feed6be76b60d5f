/** The JMH benchmark of the scanner. */
@NullMarked
package dev.sluice.bench.scan;

import org.jspecify.annotations.NullMarked;
