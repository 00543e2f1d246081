<p>Text</p>
<script>import { above } from "above-below"; const a = above;</script>
