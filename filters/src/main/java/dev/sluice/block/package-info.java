/** Why something was blocked, in the vocabulary that clients read. */
@NullMarked
package dev.sluice.block;

import org.jspecify.annotations.NullMarked;
