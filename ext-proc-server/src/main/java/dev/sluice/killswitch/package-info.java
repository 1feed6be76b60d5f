/** The kill switch: what it stops, and the four ways to throw it. */
@NullMarked
package dev.sluice.killswitch;

import org.jspecify.annotations.NullMarked;
