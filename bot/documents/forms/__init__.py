"""Loan Estimates and Closing Disclosures (12 CFR 1026.37 and 1026.38), read and proved."""
