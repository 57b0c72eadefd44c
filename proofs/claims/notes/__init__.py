"""Claims from the Belgian note and the COR's."""
