/**
 * Verifies receipts and their chains, offline. It shares no code with the writer of receipts, so
 * that a fault in one shows in the other.
 */
@NullMarked
package dev.sluice.verify;

import org.jspecify.annotations.NullMarked;
