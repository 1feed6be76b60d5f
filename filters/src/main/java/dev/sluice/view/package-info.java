/** Further readings of a text, with encodings and disguises undone, that map back to its bytes. */
@NullMarked
package dev.sluice.view;

import org.jspecify.annotations.NullMarked;
