/** Finding decisions again: in the receipts, through an index of them, and in Redis. */
@NullMarked
package dev.sluice.trail;

import org.jspecify.annotations.NullMarked;
