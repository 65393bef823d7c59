"""A parameter set for any country, from WHO's TB files and a profile of the country."""
