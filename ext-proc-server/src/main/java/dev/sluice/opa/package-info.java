/** Asks an Open Policy Agent whether a request may go on. */
@NullMarked
package dev.sluice.opa;

import org.jspecify.annotations.NullMarked;
