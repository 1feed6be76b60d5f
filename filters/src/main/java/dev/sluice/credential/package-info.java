/** Credentials that the gateway holds: who gets which, where, and how an echo is found. */
@NullMarked
package dev.sluice.credential;

import org.jspecify.annotations.NullMarked;
