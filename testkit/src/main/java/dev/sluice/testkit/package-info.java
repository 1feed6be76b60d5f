/** Starts real programs on loopback for tests and benchmarks. */
@NullMarked
package dev.sluice.testkit;

import org.jspecify.annotations.NullMarked;
