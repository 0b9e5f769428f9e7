"""The dual and primal simplex methods on a scaled model."""
