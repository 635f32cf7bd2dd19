;;; The twin of generator.lisp. Common Lisp has no coroutines, so a generator is a closure that keeps its own state.

(defun next (generator) (funcall generator))

(defun leaves (tree)
  (let ((pending (list tree)))
    (lambda ()
      (and pending
           (do ((tree (pop pending) (car tree)))
               ((atom tree) tree)
             (push (cdr tree) pending))))))

(defun running-sums (source)
  (let ((sum 0))
    (lambda ()
      (let ((item (next source)))
        (and item (setq sum (logand (+ sum item) 65535)))))))

(defun grow (low high bias)
  "A tree whose leaves are the numbers from LOW up to HIGH."
  (if (= (1+ low) high)
      low
    (let ((middle (+ low (max 1 (ash (* (- high low) bias) -3)))))
      (cons (grow low middle bias) (grow middle high bias)))))

(defun same-fringe-p (a b)
  (do ((a (leaves a)) (b (leaves b))) (nil)
    (let ((x (next a)) (y (next b)))
      (cond ((not (eql x y)) (return nil))
            ((null x) (return t))))))

(defun total (source)
  (do ((item (next source) (next source)) (sum 0 (+ sum item)))
      ((null item) sum)))

(defun run (rounds)
  (let ((even (grow 0 20000 4)) (skewed (grow 0 20000 2)) (sum 0))
    (dotimes (i rounds sum)
      (if (same-fringe-p even skewed) (incf sum))
      (incf sum (total (running-sums (leaves skewed)))))))

(print (run 100))
