"""Generated forms: made-up offers, printed in several layouts and photographed badly."""
