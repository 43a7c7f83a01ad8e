// The tests lint their code under this name, so that it belongs to the project.
