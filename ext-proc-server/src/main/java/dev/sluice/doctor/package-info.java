/** Checks of an installation, from its files to a live gateway. */
@NullMarked
package dev.sluice.doctor;

import org.jspecify.annotations.NullMarked;
