// Stands in for stdlib's probe, which uses `eval`. The page's policy refuses that, and stdlib would then
// sum its series by other code than in the command.
module.exports = () => true;
