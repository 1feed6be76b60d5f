/** The values of credentials: from the environment, from files, and in the encrypted store. */
@NullMarked
package dev.sluice.vault;

import org.jspecify.annotations.NullMarked;
