"""What the Python and C interfaces call: arrays and names in, the engine's structs out, and back."""
