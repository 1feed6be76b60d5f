/** Information flow: what an agent has read decides where it may still send. */
@NullMarked
package dev.sluice.flow;

import org.jspecify.annotations.NullMarked;
