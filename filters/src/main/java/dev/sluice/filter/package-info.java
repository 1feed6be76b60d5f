/** The checks that a message goes through. Each asks one question and gives a verdict. */
@NullMarked
package dev.sluice.filter;

import org.jspecify.annotations.NullMarked;
