module.exports = grammar({ name: 'list', rules: { list: $ => repeat('a') } });
