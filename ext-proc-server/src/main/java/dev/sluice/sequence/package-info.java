/** What shows only across calls: risky sequences, and a secret that is sent in pieces. */
@NullMarked
package dev.sluice.sequence;

import org.jspecify.annotations.NullMarked;
