<script lang="ts">
  import { receipt } from '../modules/shop/till';
  import { lines } from '#hooks';

  const { data } = $props();
</script>

<p>{data.text}</p>
<p data-count={lines().length}>client {receipt()}</p>
