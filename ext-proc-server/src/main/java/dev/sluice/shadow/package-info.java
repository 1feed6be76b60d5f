/** Compares what tools say of themselves, by spelling and with an embedding model. */
@NullMarked
package dev.sluice.shadow;

import org.jspecify.annotations.NullMarked;
