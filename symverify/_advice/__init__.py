"""How an error in the input is worded and pointed at. It is asked only once the input has been refused."""
