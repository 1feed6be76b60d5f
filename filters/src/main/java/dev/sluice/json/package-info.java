/** Reads JSON once into byte ranges, and edits it by splicing those bytes. */
@NullMarked
package dev.sluice.json;

import org.jspecify.annotations.NullMarked;
