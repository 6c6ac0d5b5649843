"""The five algorithms of Collins and Singer."""
