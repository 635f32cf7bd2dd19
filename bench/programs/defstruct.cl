;;; The Common Lisp twin of defstruct.lisp.

(defstruct node key account left right (height 1))
(defstruct account (balance 0) history)
(defstruct (savings (:include account)) rate)
(defstruct (entry (:type list)) day amount)
(defstruct point x y)
(defstruct ball place speed)

(defun height (tree) (if tree (node-height tree) 0))

(defun measure (tree)
  (setf (node-height tree) (1+ (max (height (node-left tree)) (height (node-right tree)))))
  tree)

(defun rotate-left (tree)
  (let ((top (node-right tree)))
    (setf (node-right tree) (node-left top))
    (setf (node-left top) (measure tree))
    (measure top)))

(defun rotate-right (tree)
  (let ((top (node-left tree)))
    (setf (node-left tree) (node-right top))
    (setf (node-right top) (measure tree))
    (measure top)))

(defun lean (tree) (- (height (node-left tree)) (height (node-right tree))))

(defun balance (tree)
  (let ((lean (lean tree)))
    (cond ((> lean 1)
           (if (< (lean (node-left tree)) 0) (setf (node-left tree) (rotate-left (node-left tree))))
           (rotate-right tree))
          ((< lean -1)
           (if (> (lean (node-right tree)) 0) (setf (node-right tree) (rotate-right (node-right tree))))
           (rotate-left tree))
          (t (measure tree)))))

(defun insert (tree key account)
  (cond ((null tree) (make-node :key key :account account))
        ((< key (node-key tree)) (setf (node-left tree) (insert (node-left tree) key account)) (balance tree))
        (t (setf (node-right tree) (insert (node-right tree) key account)) (balance tree))))

(defun look-up (tree key)
  (do ((tree tree (if (< key (node-key tree)) (node-left tree) (node-right tree))))
      ((or (null tree) (= key (node-key tree))) (and tree (node-account tree)))))

(defun post (account amount day)
  (incf (account-balance account) amount)
  (if (= (logand day 7) 0) (setf (account-history account) nil))
  (push (make-entry :day day :amount amount) (account-history account))
  (when (typep account 'savings)
    (incf (account-balance account) (savings-rate account))))

(defun audit (tree)
  (if (null tree)
      0
    (let ((sum (account-balance (node-account tree))))
      (dolist (entry (account-history (node-account tree)))
        (incf sum (- (entry-day entry) (entry-amount entry))))
      (+ sum (audit (node-left tree)) (audit (node-right tree))))))

(defun bank (days seed)
  (let ((tree nil))
    (dotimes (day days (+ (audit tree) (height tree)))
      (setq seed (logand (+ (* seed 1103515) 12345) 16777215))
      (let* ((key (ash seed -12))
             (account (look-up tree key)))
        (when (null account)
          (setq account (if (oddp key) (make-savings :rate (logand key 3)) (make-account :balance 100)))
          (setq tree (insert tree key account)))
        (post account (logand seed 255) day)))))

(defun add (a b)
  (make-point :x (+ (point-x a) (point-x b)) :y (+ (point-y a) (point-y b))))

(defun reflect (position speed)
  (if (or (< position 0) (> position 1000)) (- speed) speed))

(defun advance (ball)
  (let ((place (add (ball-place ball) (ball-speed ball))) (speed (ball-speed ball)))
    (setf (ball-place ball) place)
    (setf (point-x speed) (reflect (point-x place) (point-x speed)))
    (setf (point-y speed) (reflect (point-y place) (point-y speed)))))

(defun bounce (count steps)
  (let ((balls nil) (sum 0))
    (dotimes (i count)
      (push (make-ball :place (make-point :x i :y 500) :speed (make-point :x (1+ (logand i 7)) :y (- 3 (logand i 5))))
            balls))
    (dotimes (step steps) (dolist (ball balls) (advance ball)))
    (dolist (ball balls sum) (incf sum (+ (point-x (ball-place ball)) (point-y (ball-place ball)))))))

(defun run ()
  (let ((sum 0))
    (dotimes (i 300 sum) (incf sum (bank 20000 i)))))

(print (run))
(print (bounce 500 60000))
