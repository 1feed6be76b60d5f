/** Judges hosts and URLs as text. Nothing is resolved or contacted. */
@NullMarked
package dev.sluice.address;

import org.jspecify.annotations.NullMarked;
