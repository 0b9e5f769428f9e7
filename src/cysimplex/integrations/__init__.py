"""cysimplex behind other libraries' interfaces. Each modelling library is an extra, with a module here."""
