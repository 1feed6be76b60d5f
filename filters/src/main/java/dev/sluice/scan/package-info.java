/** Finds secrets and injections in text, by rules that are compiled to table DFAs. */
@NullMarked
package dev.sluice.scan;

import org.jspecify.annotations.NullMarked;
