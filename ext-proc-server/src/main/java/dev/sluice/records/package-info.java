/** Bounded state that traffic writes, such as an agent's session. */
@NullMarked
package dev.sluice.records;

import org.jspecify.annotations.NullMarked;
