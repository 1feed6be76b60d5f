/** Metrics, and the log of decisions. */
@NullMarked
package dev.sluice.telemetry;

import org.jspecify.annotations.NullMarked;
