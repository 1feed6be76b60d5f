/** The Agent2Agent protocol. */
@NullMarked
package dev.sluice.a2a;

import org.jspecify.annotations.NullMarked;
