/** The state of a Sluice that has no Redis, under its data folder. */
@NullMarked
package dev.sluice.embedded;

import org.jspecify.annotations.NullMarked;
