/** Signed, hash-chained receipts of decisions, in Pipelock's formats. */
@NullMarked
package dev.sluice.receipt;

import org.jspecify.annotations.NullMarked;
