/** Interfaces to the state that replicas share, and what all stores of it have in common. */
@NullMarked
package dev.sluice.state;

import org.jspecify.annotations.NullMarked;
